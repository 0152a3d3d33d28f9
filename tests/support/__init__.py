"""What the tests share. Every person, center and incident here is made up.

The driver:

- `world`: `World`, the running product and its clock, with Slack or without.
- `actors`: `Actor`, one person who uses it. `World.person` makes one.
- `centers`: the settings of a world's centers, and its practice workspace.

Shorthand and sample data, built on the driver:

- `delivery`: reminders that fall due, the outbox, and calls to Slack.
- `extensions`, `rotation`: actors that know the usual steps of those workflows.
- `reports`, `rosters`: sample files, and importing and exporting them.
"""
