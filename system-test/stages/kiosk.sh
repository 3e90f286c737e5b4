# shellcheck shell=bash disable=SC2154
# The browser on a display of the kernel's, and the log on a USB stick that is missing at boot.

# In 40 rows near the top, where the picture is. Chromium's error page and the text console are all grey.
shows_colours() {
  monitor 'screendump screen.ppm' >/dev/null
  od -An -v -tu1 -w3 -j $(($(stat -c %s screen.ppm) - 420 * 800 * 3)) -N $((40 * 800 * 3)) screen.ppm |
    awk '($1 - $2) ^ 2 + ($2 - $3) ^ 2 > 1600 {coloured++} END {exit coloured < NR / 20}'
}
pull_stick() { monitor "device_del $1"; }
logs_to_stick() { grep " /media/rca201 $1 " /proc/mounts && [ -s /media/rca201/run.db ] && is_logging; }
is_unmounted() { ! grep /media/rca201 /proc/mounts; }
card_has_no_log() { ! find /var/lib/rca201 /media -name 'run.db*' | grep .; }
# The log begins with the device's first step, and has no hole.
stick_log_is_whole() {
  fetch_from_pi /media/rca201/run.db >stick.db &&
    log_holds 'SELECT min(first_step) <= 1 AND count(*) > 0 FROM blocks' stick.db &&
    "$programs/rca201" check stick.db | grep ' 0 missing, 0 rule violations'
}
screen_says() { journalctl -b -o cat _UID="$(id -u rca201-screen)" | grep "$1"; }
# There is no graphics processor, and Chromium's processes take minutes to find each other.
allow_for_emulation() {
  printf '%s\n' WLR_RENDERER=pixman SCREEN_PATIENCE=900 >>/etc/default/rca201-record
  echo "CHROMIUM_FLAGS='--disable-gpu --ipc-connection-timeout=900'" >/etc/chromium.d/zz-emulated
  sync
}

truncate -s 64M ext4.img vfat.img
mkfs.ext4 -q -L RCA201 ext4.img
mkfs.vfat -n RCA201 vfat.img
cp --sparse=always "$installed" card.img
power_on virt
on_pi systemctl stop rca201-device
on_pi sed -i 's/^type = .*/type = "none"/' /etc/rca201/exhibit.toml
on_pi allow_for_emulation
check "setup turns the screen and the stick on" on_pi rca201-device setup --screen --stick --yes
power_cut

power_on virt -device virtio-gpu-pci,xres=800,yres=480
check "with no stick, the exhibit starts" await_exhibit
check "the kiosk waits for its page" on_pi eventually screen_says 'Waiting for'
check "which is served" on_pi eventually serves_visitors
check "and shown" eventually shows_colours
monitor 'screendump screen.png -f png'
check "the kiosk can be stopped" on_pi systemctl stop rca201-screen
check "no log went to the card meanwhile" on_pi card_has_no_log

plug_stick vfat
check "a FAT stick that comes late gets the log" on_pi eventually logs_to_stick vfat
pull_stick vfat
check "pulled out, it is unmounted" on_pi eventually is_unmounted
plug_stick ext4
check "an ext4 stick in its place gets it too" on_pi eventually logs_to_stick ext4
on_pi journalctl -b -o short-monotonic >journal.txt
on_pi systemctl stop rca201-record
check "with every step since the boot" stick_log_is_whole
