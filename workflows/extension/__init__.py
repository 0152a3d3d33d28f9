"""Changes to an assignment that need approvals: an extension, or a reassignment during one."""
