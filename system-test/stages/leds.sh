# shellcheck shell=bash disable=SC2154
# The first boot after setup, on the Pi 3's own SPI, GPIO, UART and random number generator.

holds_seven_buttons() { [ "$(gpioinfo -c gpiochip0 | grep -c 'bias=pull-up consumer=.gpio')" = 7 ]; }

cp --sparse=always "$installed" card.img
power_on pi
start_recording
check "the exhibit starts by itself" await_exhibit
check "the host records it, with hardware entropy" logs_boot 1
check "the SPI driver sends whole frames of 400 WS2812" last_frame '[1-9][0-9]*' sleep 8
check "stopping turns the LEDs off" last_frame 0 on_pi systemctl stop rca201-device
check "after this one reboot the doctor passes" on_pi rca201-device doctor
check "setup adds the buttons" on_pi rca201-device setup --build buttons --yes
power_cut

power_on pi
check "the exhibit returns after a power cut" await_exhibit
check "and the same recording goes on" logs_boot 2
check "seven buttons are held, with pull-ups" on_pi eventually holds_seven_buttons
check "the log replays with no violation" stop_recording
on_pi systemctl stop rca201-device
on_pi journalctl -u rca201-device -o short-monotonic >journal.txt
check "setup can be undone" on_pi rca201-device setup --undo --yes
# At once, since FAT has no journal: what setup wrote must be on the card already.
power_cut
for file in config.txt cmdline.txt; do
  check "$file is then as on the new card" cmp <(read_boot_file $file) "$here/guest/$file"
done
