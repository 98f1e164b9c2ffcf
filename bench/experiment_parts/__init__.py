"""The parts of the paper's experiment. Each measures what it needs and returns Markdown."""
