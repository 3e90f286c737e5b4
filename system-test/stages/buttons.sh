# shellcheck shell=bash disable=SC2154
# Opens seven buttons 50 times, since a race in Pi4J can leave one dead at any opening.

open_often() {
  setpriv --reuid=rca201 --regid=rca201 --init-groups java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 \
    -cp /usr/lib/rca201/rca201-device.jar:/boot/firmware/openings.jar rca201.device.input.ButtonOpenings 50
}

javac --release 17 -cp "$programs/../rca201-device.jar" -d classes \
  "$here/../device/src/test/java/rca201/device/input/ButtonOpenings.java"
jar --create --file openings.jar -C classes .
cp --sparse=always "$installed" card.img
copy_to_card openings.jar openings.jar
power_on virt
on_pi systemctl stop rca201-device
while set_pins {1..7}=0 0.4 {1..7}=1 0.4; do :; done &
check "every button answers after each of 50 openings" on_pi open_often
