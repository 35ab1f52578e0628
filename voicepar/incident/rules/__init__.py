"""What holds however the news came: roll calls, statuses, alerts, passports, the hazard zone and timers."""
