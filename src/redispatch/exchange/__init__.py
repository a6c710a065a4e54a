"""What happens between partners: acknowledging, forwarding, revising, and their history."""
