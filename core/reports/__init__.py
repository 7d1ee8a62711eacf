"""What people read: how a result stands, letters to students, and exports."""
