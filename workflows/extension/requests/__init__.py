"""What an assignment needs approvals for: an extension, or a reassignment during one."""
