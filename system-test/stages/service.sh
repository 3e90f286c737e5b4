# shellcheck shell=bash disable=SC2154
# The exhibit under systemd and udev: its sandbox, its buttons, late devices and the watchdog.

add_buttons() {
  sed -i 's/^\[buttons\]/&\npause = 2\nnext_scene = 4\ninject_left = 5\ninject_right = 6/' /etc/rca201/exhibit.toml
}
is_sandboxed() {
  local process
  process=/proc/$(main_pid rca201-device)
  grep '^Seccomp:.2' "$process/status" && grep 'scratch tmpfs' "$process/mounts" && grep -m1 scratch/ "$process/maps"
}
reads_the_generator() {
  [ "$(stat -c '%G %a' /dev/hwrng)" = 'rca201 640' ] && find "/proc/$(main_pid rca201-device)/fd" -lname /dev/hwrng | grep .
}
stands_still() {
  local steps
  steps=$(ask_log 'SELECT sum(steps) FROM blocks')
  sleep 10
  log_holds "SELECT sum(steps) = $steps FROM blocks"
}
moves() { ! stands_still; }
# Each is three forced draws, of two bytes.
injections() { eventually log_holds "SELECT sum(length(forced)) = 6 * $1 FROM blocks"; }
start_before_udev() {
  systemctl stop rca201-device
  chmod 600 /dev/gpiochip0 /dev/hwrng /dev/ttyAMA0
  # Another program has the pin of inject_right.
  systemd-run --unit other gpiomon -c gpiochip0 6
  systemctl start rca201-device
}
run_udev() {
  udevadm trigger --settle --action=add /dev/gpiochip0 /dev/hwrng /dev/ttyAMA0
  chmod 660 /dev/ttyAMA0
}
freeze() { kill -STOP "$(main_pid rca201-device)"; }
was_restarted() { journalctl -u rca201-device | grep 'Watchdog timeout' && systemctl -q is-active rca201-device; }

cp --sparse=always "$installed" card.img
power_on virt
on_pi add_buttons
on_pi without_leds
start_recording
check "the host records it" logs_boot 1
check "it runs in its sandbox" on_pi is_sandboxed
check "udev gives it /dev/hwrng" on_pi reads_the_generator
press 5
press 6
check "two presses inject two solitons" injections 2
set_pins 2=0 0.002 2=1 0.002 2=0 1 2=1 0.002 2=0 0.002 2=1
check "a bouncing press pauses it" eventually stands_still
press 2
check "and the next lets it go on" eventually moves

on_pi start_before_udev
check "started before udev, it names the chip" on_pi eventually journal_says rca201-device 'permission denied.*gpiochip0'
on_pi run_udev
check "then the port and the generator come by themselves" logs_boot 2
check "it names the pin that another program has" on_pi eventually journal_says rca201-device 'GPIO 6'
press 5
check "while the other buttons work" injections 3
on_pi systemctl stop other
check "and takes that pin once it is free" on_pi eventually journal_says rca201-device 'The buttons work'
press 6
check "whose button then answers" injections 4
press 4
check "a press changes the scene" eventually log_holds "SELECT count(*) = 1 FROM segments WHERE scene <> ''"

on_pi freeze
check "the watchdog restarts a frozen exhibit" on_pi eventually was_restarted
check "and the host records that too" logs_boot 3
check "the log replays with no violation" stop_recording
on_pi journalctl -u rca201-device -o short-monotonic >journal.txt
