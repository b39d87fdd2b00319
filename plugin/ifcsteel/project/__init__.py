"""The project file and its schedules: what an IFC model does not hold."""
