"""What a user may choose, apart so that the command's help imports nothing heavy."""

GUIDELINES = ("c6", "fema356", "both")
OUTPUTS = ("ifc", "bcf", "json", "html", "xlsx")
BCF_VERSIONS = ("2.1", "3.0")
