#! joel
# Sets the clock, and waits for an alarm in the new year.
rtc 2026-12-31 23:59:58
rtc alarm 00:00:01
rtc wait
rtc chip
rtc alarm off
