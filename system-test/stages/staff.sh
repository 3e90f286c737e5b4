# shellcheck shell=bash disable=SC2154
# On a read-only root with a USB stick, a change made through the staff page survives a power cut.

set_up_staff() {
  sed -i 's/^type = .*/type = "none"/' /etc/rca201/exhibit.toml
  sed -i 's/^OPTIONS=.*/OPTIONS=--listen 127.0.0.1:8201/' /etc/default/rca201-record
  echo 'two words' | rca201-device setup --staff --stick --yes
  sed -i 's/^/overlayroot=tmpfs /' /boot/firmware/cmdline.txt
}
# ask COOKIE ROUTE [JSON]: as the page does.
ask() {
  curl -sS --fail-with-body -i -b "$1" -H 'Content-Type: application/json' ${3:+-d "$3"} "http://127.0.0.1:8201/api/$2"
}
# shows TEXT COOKIE ROUTE
shows() { curl -sf -b "$2" "http://127.0.0.1:8201/api/$3" | grep -oF -- "$1"; }
is_private() { [ "$(stat -c '%a %G' /etc/rca201/staff-password)" = '640 rca201' ]; }
change='{"settings": {"display.brightness": 0.6, "words.en.title": "Ours"}}'

truncate -s 64M stick.img
mkfs.ext4 -q -L RCA201 stick.img
cp --sparse=always "$installed" card.img
power_on virt
on_pi systemctl stop rca201-device
check "setup stores a password, and turns the stick on" on_pi set_up_staff
check "only the services can read the password's hash" on_pi is_private
on_pi systemctl --no-block poweroff
wait "$emulator"
power_cut

power_on virt
check "the root is an overlay" on_pi grep '^overlayroot / overlay' /proc/mounts
check "the page asks for the password" on_pi eventually shows '"login":"password"' a=b staff
check "without it nothing can be changed" on_pi refuses 22 403 ask a=b staff/settings "$change"
cookie=$(on_pi ask a=b staff/login '{"password": "two words"}' | grep -ao 'rca201-staff=[^;]*')
check "with no stick, the page says that a change would not last" on_pi eventually shows '"whyNotLasting":"The USB stick' "$cookie" staff
plug_stick stick
check "with the stick, it would" on_pi eventually shows '"whyNotLasting":""' "$cookie" staff
check "the brightness and a word are changed" on_pi eventually ask "$cookie" staff/settings "$change"
check "at once" on_pi eventually shows '"brightness":0.6' a=b status
power_cut

power_on virt
check "after a power cut, with no stick, the config runs" on_pi eventually shows '"brightness":0.25' a=b status
check "the login has lasted" on_pi eventually shows '"login":"done"' "$cookie" staff
plug_stick stick
check "the late stick brings the brightness back" on_pi eventually shows '"brightness":0.6' a=b status
check "and the word" on_pi eventually shows '"title":"Ours"' a=b words
on_pi journalctl -b -u 'rca201-*' -o short-monotonic >journal.txt
