"""The sections of the page “The paper”. Every verdict in them is computed from the scenario on screen."""
