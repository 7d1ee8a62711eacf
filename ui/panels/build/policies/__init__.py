"""The list of rules on Build, and the dialog that adds or changes one."""
