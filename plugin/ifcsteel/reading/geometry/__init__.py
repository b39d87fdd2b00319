"""From IFC placements and shapes to axes, outlines and boxes, in mm."""
