"""What surrounds every page: navigation, the bar, the visitor’s state, and the cache."""
