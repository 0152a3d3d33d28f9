"""Getting what is queued into Slack: never lost, and not repeated."""
