"""The results as property sets, in a copy of the model or in a live one."""
