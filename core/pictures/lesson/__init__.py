"""A run of Algorithm 1 as data. The browser steps through it alone, so no step waits for the server."""
