"""The one grader, in constant memory. docs/design/score.md is its definition."""
