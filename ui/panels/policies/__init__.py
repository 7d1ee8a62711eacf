"""The list of rules, and the dialog that adds or changes one."""
