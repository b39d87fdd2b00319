"""Demands: the linear and nonlinear static procedures, and the engineer's own forces."""
