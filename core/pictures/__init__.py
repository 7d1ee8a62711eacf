"""What each picture shows, as plain data, and the same pictures as SVG and TikZ."""
