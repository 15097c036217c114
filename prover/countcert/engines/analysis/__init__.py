"""Find facts about a formula: its backbone, its gates, and supports by Padoa's test."""
