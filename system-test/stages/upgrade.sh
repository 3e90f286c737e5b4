# shellcheck shell=bash disable=SC2154
# From the last release to this one, and then removal. Both services run: a host is on the Pi's
# UART, and the Pi's own recorder logs another device, through a USB serial adapter.

install() { apt-get install -qq -y --reinstall -o Dpkg::Use-Pty=0 "/boot/firmware/$1"; }
configure() {
  sed -i 's/^xi = .*/xi = 0.2 # mine/' /etc/rca201/exhibit.toml
  sed -i 's#^OPTIONS=.*#OPTIONS=--port /dev/ttyUSB0#' /etc/default/rca201-record
  systemctl enable --now rca201-record
}
settings() { sha256sum /etc/rca201/exhibit.toml /etc/default/rca201-record /var/lib/rca201-device/saved-settings.toml; }
is_as_before() { [ "$(on_pi settings)" = "$settings_before" ]; }
start_other_device() {
  "$programs/rca201-device" run --set "link.port=$PWD/adapter" --set display.type=none --set entropy.source=system \
    --set "display.width=$1" &
  other_device=$!
}
# pi_logs SITES: the recorder's dashboard has a picture of such a chain.
pi_logs() { curl -sf 'http://127.0.0.1:8201/api/rows?count=20' | grep -o "\"sites\":$1,"; }
# Both chains are there, of which the first is in no device's memory any more.
pi_log_is_whole() {
  fetch_from_pi /var/lib/rca201/run.db >pi.db &&
    log_holds 'SELECT count(DISTINCT sites) = 2 FROM blocks JOIN segments ON segment = segments.id' pi.db &&
    "$programs/rca201" check pi.db | grep ' 0 rule violations'
}
is_gone() {
  ! pgrep -u rca201 && [ ! -e /usr/lib/rca201 ] && [ ! -e /usr/bin/rca201 ] && [ ! -e /var/cache/rca201 ]
}
is_purged() { ! find /etc -name '*rca201*' | grep . && [ -s /var/lib/rca201/run.db ]; }

cp --sparse=always "$blank/card.img" card.img
copy_to_card "$cache/released-$released/rca201.deb" released.deb
copy_to_card "$work/rca201.deb" rca201.deb
sed 's/console=serial0,115200 //' "$here/guest/cmdline.txt" >cmdline.txt
copy_to_card cmdline.txt cmdline.txt
power_on virt -chardev pty,id=adapter,path=adapter -device usb-serial,chardev=adapter,always-plugged=on
start_other_device 40
on_pi install released.deb
on_pi configure
on_pi without_leds
start_recording
check "this release's host records the last one's device" logs_boot 1
check "and saves a setting on it" "$programs/rca201" send --port "$PWD/cable" --omega 0.3 --save
check "the last release's recorder logs" on_pi eventually pi_logs 40
settings_before=$(on_pi settings)
kill "$other_device"
wait "$other_device"

check "the upgrade asks nothing" on_pi install rca201.deb
check "it keeps both configs and the saved settings" is_as_before
check "the exhibit comes back" logs_boot 2
check "with the config's xi and the saved omega" log_holds 'SELECT min(xi = 0.2 AND omega = 0.3) FROM segments WHERE boot = 2'
start_other_device 60
check "the recorder comes back, and serves its pages" on_pi eventually pi_logs 60
check "the host's log replays with no violation" stop_recording
on_pi journalctl -u 'rca201-*' -o short-monotonic >journal.txt

check "the package can be removed" on_pi apt-get remove -qq -y -o Dpkg::Use-Pty=0 rca201
check "which leaves no program and no process" on_pi is_gone
check "but the settings" is_as_before
check "and the log, with the steps of both releases" pi_log_is_whole
on_pi dpkg --purge rca201
check "a purge leaves nothing in /etc, and keeps the log" on_pi is_purged
