# shellcheck shell=bash disable=SC2154
# With the read-only root that raspi-config offers, as for a Pi that is switched off at the wall.

system_partition() { dd if=card.img bs=1M skip=256 status=none | cksum; }

cp --sparse=always "$installed" card.img
power_on virt
on_pi without_leds
on_pi sed -i 's/^/overlayroot=tmpfs /' /boot/firmware/cmdline.txt
on_pi systemctl --no-block poweroff
wait "$emulator"
power_cut
before=$(system_partition)

power_on virt
start_recording
check "the root is an overlay" on_pi grep '^overlayroot / overlay' /proc/mounts
check "the exhibit runs on it, and the host records it" logs_boot 1
check "setup refuses, and says why" on_pi refuses 3 read-only rca201-device setup --build max7219 --yes
on_pi sync
power_cut
check "nothing was written to the system's partition" test "$(system_partition)" = "$before"
check "the log replays with no violation" stop_recording
