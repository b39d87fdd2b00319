"""From loose members to joints, spans, floors and frames."""
