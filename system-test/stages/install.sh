# shellcheck shell=bash disable=SC2154
# From a new card to an exhibit that is set up, by the steps of docs/install.md.

setup=(rca201-device setup --build ws2812-strip --leds 400 --yes)
fingerprints() { find /boot/firmware /etc/rca201 -type f ! -name '*.deb' -printf '%p %s %T@ ' -exec sha256sum {} \;; }
changes_nothing() {
  local before
  before=$(on_pi fingerprints) && on_pi "$@" && [ "$(on_pi fingerprints)" = "$before" ]
}
# Fewer frames leave the emulator time for other things.
add_own_line() { sed -i 's/^\[display\]/&\nfps = 4 # mine/' /etc/rca201/exhibit.toml; }
answer_setup() { printf 'ws2812-strip\n400\ny\n' | rca201-device setup; }

rm -f "$cache"/installed-*
cp --sparse=always "$blank/card.img" card.img
copy_to_card "$work/rca201.deb" rca201.deb
power_on virt
check "the package installs" on_pi apt-get install -qq -y -o Dpkg::Use-Pty=0 /boot/firmware/rca201.deb
check "and enables the exhibit" on_pi systemctl is-enabled rca201-device
on_pi systemctl stop rca201-device
on_pi add_own_line
check "setup refuses a user who is not root" \
  changes_nothing refuses 3 sudo setpriv --reuid=nobody --regid=nogroup --clear-groups "${setup[@]}"
check "setup asks, and writes" on_pi answer_setup
check "it keeps the user's line" on_pi grep -x 'fps = 4 # mine' /etc/rca201/exhibit.toml
check "run again, it changes nothing" changes_nothing "${setup[@]}"
on_pi sync
power_cut
mv card.img "$installed"
