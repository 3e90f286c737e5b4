# shellcheck shell=bash disable=SC2154
# One Pi as the whole exhibit, with LEDs, its own log and a host, through a power cut.

# This machine has no display for the kiosk, which would only keep trying.
start() {
  power_on pi
  on_pi systemctl stop rca201-screen
}
host_steps() { ask_log "SELECT coalesce(sum(steps), 0) FROM blocks WHERE segment = $1"; }
host_is_past() { (($(host_steps "$1") > $2)); }
# runs_on SEGMENT: for two of the recorder's commits, at 12 steps a second.
runs_on() { eventually host_is_past "$1" $(($(host_steps "$1") + 60 * 12)); }
resident_kilobytes() { awk '/^VmRSS/ {print $2}' "/proc/$(main_pid "$1")/status"; }
fits_in_memory() {
  local device recorder
  device=$(on_pi resident_kilobytes rca201-device) && recorder=$(on_pi resident_kilobytes rca201-record) &&
    note "resident: the device $((device / 1024)) MB, the recorder $((recorder / 1024)) MB" &&
    ((device + recorder < 220 * 1024))
}
pi_steps() { ask_log "SELECT sum(steps) FROM blocks WHERE segment = $1" pi.db; }
configurations() { "$programs/rca201" replay "$1" --plain --segment "$2" --from 0 --to "$3"; }
has_same_steps() {
  local steps
  steps=$(pi_steps "$1") && ((steps > 300)) && eventually host_is_past "$1" $((steps - 1)) &&
    configurations pi.db "$1" "$steps" >pi-steps.txt && (($(wc -l <pi-steps.txt) > steps)) &&
    configurations host.db "$1" "$steps" | cmp - pi-steps.txt
}
lost_little() {
  local lost=$(($(host_steps 1) - $(pi_steps 1)))
  note "the Pi's own log lacks the last $lost steps before the cut"
  ((lost <= 30 * 12)) && log_holds 'SELECT count(*) FROM gaps WHERE segment = 1 AND steps IS NULL' pi.db
}

cp --sparse=always "$installed" card.img
power_on pi
on_pi systemctl stop rca201-device
check "setup turns the screen on" on_pi rca201-device setup --screen --yes
power_cut

start
start_recording
check "the Pi records its own exhibit" on_pi eventually is_logging
check "while a host records it on the UART" logs_boot 1
runs_on 1
power_cut

start
check "after a power cut it records again" on_pi eventually is_logging
check "and serves the visitor screen" on_pi serves_visitors
check "and the host goes on too" logs_boot 2
runs_on 2
check "device and recorder take under 220 MB" fits_in_memory
on_pi journalctl -u 'rca201-*' -o short-monotonic >journal.txt
on_pi systemctl stop rca201-record
fetch_from_pi /var/lib/rca201/run.db >pi.db
check "both logs have the same steps before the cut" has_same_steps 1
check "and after it" has_same_steps 2
check "the Pi's lost 30 seconds at most, and declares the gap" lost_little
check "the host's log replays with no violation" stop_recording
