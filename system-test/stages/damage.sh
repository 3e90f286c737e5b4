# shellcheck shell=bash disable=SC2154
# A morning with a damaged log and a typo in the config: the exhibit comes up lit and serving.

config=/etc/rca201/exhibit.toml
log=/var/lib/rca201/run.db
# prepare_faults LOG CONFIG: prints the checksum of the damaged log.
prepare_faults() {
  install -o rca201 -g rca201 -m 2770 -d "${1%/*}"
  install -o rca201 -g rca201 -m 660 /boot/firmware/whole.db "$1"
  truncate -s -4096 "$1"
  sed -i 's/^fps = 4 .*/fps = 4,5/' "$2"
  sync
  sha256sum <"$1"
}
keeps_a_copy() { grep -ls '^socket = ' /var/lib/rca201-device/last-good/*-exhibit.toml; }
status_says() { curl -sf http://127.0.0.1:8201/api/status | grep -oF -- "$1"; }
leds_are_driven() { curl -sf 'http://127.0.0.1:8201/healthz?display=true'; }
# was_set_aside LOG CHECKSUM
was_set_aside() { sha256sum "$1".damaged-* | grep "^$2"; }
never_restarted() { [ "$(systemctl show -P NRestarts rca201-device rca201-record | tr -d '\n')" = 00 ]; }

"$programs/rca201" simulate --steps 1e6 --seed 1 --out whole.db
cp --sparse=always "$installed" card.img
copy_to_card whole.db whole.db
power_on pi
on_pi systemctl stop rca201-device
check "setup turns the screen on" on_pi rca201-device setup --screen --yes
# This machine has no display for the kiosk, which would only keep trying.
on_pi systemctl disable rca201-screen
on_pi systemctl start rca201-device
check "the device keeps a copy of its config" on_pi eventually keeps_a_copy
on_pi systemctl stop rca201-device
checksum=$(on_pi prepare_faults $log $config | grep -o '^[0-9a-f]\{64\}')
line=$(on_pi grep -n '^fps = 4,5' $config | cut -d: -f1)
power_cut

power_on pi
check "with both faults, the exhibit starts" await_exhibit
check "and the visitor screen is served" on_pi eventually serves_visitors
check "the status names the config's bad line" on_pi eventually status_says "$config:$line: fps = 4,5"
check "and says that the last good config runs" on_pi status_says 'the last good one is running'
check "the 400 LEDs of that config are lit" last_frame '[1-9][0-9]*' sleep 8
check "the damaged log is set aside unchanged" on_pi eventually was_set_aside $log "$checksum"
check "the status says where" on_pi eventually status_says run.db.damaged-
check "a new log is recorded, and the LEDs are reported as driven" on_pi eventually leds_are_driven
check "neither service had to be restarted" on_pi never_restarted
on_pi journalctl -b -u 'rca201-*' -o short-monotonic >journal.txt
