# mobdesk's settings. The IDs here are made up: replace them with your own.
#   A member ID:  open the person's profile, then the three dots, then Copy member ID.
#   A channel ID: click the channel's name; the ID is at the bottom of the details.
# Tokens do not go in this file. They come from the environment.

# Admins may do everything at every center, and are told of anything that cannot be delivered.
admins: [U0ADMIN]

centers:
  - unit: ID-NIC
    name: National Interagency Coordination Center
    time_zone: America/Boise
    # supplement: northern-rockies
    # orders_from: MT-NRC   # the next center up the ordering chain, if there is one

    # Coordinators are notified when a deadline is missed, and may change the rotation.
    coordinators: [U0COD]

    # Leave this out, and every full member of the workspace can act as a dispatcher.
    # dispatchers: [U0DANA, U0BEN]

    # Invite the bot to each of these channels. A desk that is not set uses the default one.
    # The others are aircraft, crews, equipment, supplies, teams, international, intelligence.
    desks:
      default: C0MAIN
      overhead: C0OVERHEAD

# When to remind, around each kind of deadline. This can also go under one center.
# reminders:
#   utf: {before: [24h, 4h, 1h], after: [1h], every: 4h}
#   manifest: {before: [48h, 24h, 4h, 1h], after: [1h], every: 4h}

# How long a reminder may go unanswered before the next person is notified.
# escalation: {after: 15m}

# Your own report's column headings, if mobdesk does not know them.
# headings:
#   requests: {Order No: Request Number, Logged: Received}

# Load each new report that is saved to a folder beside this file.
# sources:
#   - {import: requests, folder: inbox, every: 1m}

# Email and text messages, as Apprise URLs. ${NAME} comes from the environment.
# notify:
#   email: mailtos://${SMTP_USER}:${SMTP_PASSWORD}@smtp.example.gov?from=mobdesk@example.gov&to={to}
# contacts:
#   U0COD: {email: cora@example.gov}
