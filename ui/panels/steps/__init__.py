"""The panels of the Step through page."""
