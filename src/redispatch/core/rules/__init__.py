"""What a rule is, and the rules that several formats share. Each format lists its own choice."""
