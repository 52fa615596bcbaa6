"""The one grader, in constant memory. docs/score.md is its definition."""
