"""Who asks for whom, and who avoids whom."""
