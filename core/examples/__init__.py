"""The paper's instances and constructions."""
