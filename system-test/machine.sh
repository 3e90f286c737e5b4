# shellcheck shell=bash disable=SC2154
# The two emulated machines, and what is plugged into them. The caller sets $system and $blank, and
# works in the folder of card.img. Through the link ./cable a host reaches the Pi's first UART.

libraries=$system/qemu/usr/lib/x86_64-linux-gnu
qemu=(env "QEMU_MODULE_DIR=$libraries/qemu" "$libraries/ld-linux-x86-64.so.2" --library-path "$libraries"
  "$system/qemu/usr/bin/qemu-system-aarch64" -L "$system/qemu/usr/share/qemu" -nic none -display none)
virt=(-M virt -cpu cortex-a53 -m 2G)
emulator=

read_boot_file() { mtype -i card.img@@1M "::$1"; }

# copy_to_card FILE NAME: it will be in /boot/firmware. Only with the power off.
copy_to_card() { mcopy -o -i card.img@@1M "$1" "::$2"; }

# power_on pi|virt [QEMU-OPTIONS...]: in the firmware's place, passes on cmdline.txt, and turns SPI
# on if config.txt has the plain line for it.
power_on() {
  local machine console tree=pi
  if [ "$1" = pi ]; then
    if read_boot_file config.txt | grep -qx dtparam=spi=on; then tree=pi-spi; fi
    console=ttyS1
    machine=(-M raspi3b -dtb "$blank/$tree.dtb" -drive 'if=sd,format=raw,file=card.img')
  else
    console=ttyAMA1
    machine=("${virt[@]}" -dtb "$blank/virt.dtb" -device virtio-rng-device -device qemu-xhci
      -drive 'if=none,id=card,format=raw,file=card.img' -device 'virtio-blk-device,drive=card'
      -qtest 'unix:qtest,server=on,wait=off' -qtest-log /dev/null)
  fi
  local quick='cryptomgr.notests mitigations=off nokaslr init_on_alloc=0 rodata=off loglevel=3 systemd.show_status=0'
  rm -f keyboard console.txt orders monitor.txt
  mkfifo keyboard orders
  exec {keyboard}<>keyboard {orders}<>orders
  "${qemu[@]}" "${machine[@]}" -accel tcg,thread=single -kernel "$blank/kernel" -initrd "$blank/initramfs" \
    -append "$(read_boot_file cmdline.txt | sed 's/=serial0/=ttyAMA0/') console=$console 8250.nr_uarts=2 $quick" \
    -chardev pty,id=uart,path=cable -serial chardev:uart \
    -chardev file,id=shell,path=console.txt,input-path=keyboard -serial chardev:shell \
    -chardev file,id=monitor,path=monitor.txt,input-path=orders -mon monitor -D trace "${@:2}" >>qemu.txt 2>&1 </dev/null &
  emulator=$!
  await_text console.txt 0 SHELL-IS-UP
  # virt's GPIO chip has no pull-ups.
  [ "$1" = pi ] || set_pins {0..7}=1
  note "$1 is up"
}

# As at the wall: nothing is shut down.
power_cut() {
  [ -n "$emulator" ] || return 0
  # First, since the numbers of these pseudo-terminals will go to other programs.
  rm -f cable adapter
  kill -KILL "$emulator" || true
  wait "$emulator" 2>/dev/null || true
  emulator=
  exec {keyboard}>&- {orders}>&-
}

# await_text FILE FROM-BYTE PATTERN
await_text() {
  local deadline=$((SECONDS + 2 * patience))
  until tail -c "+$(($2 + 1))" "$1" 2>/dev/null | grep -a "$3" >/dev/null; do
    if ! kill -0 "$emulator" || ((SECONDS > deadline)); then
      echo "The emulated Pi does not answer. See $PWD/console.txt and qemu.txt." >&2
      exit 1
    fi
    sleep 0.3
  done
}

# on_pi COMMAND...: runs it there as root. Any of its words may name a function of these scripts.
on_pi() {
  local from script status
  from=$(stat -c %s console.txt)
  script="$(declare -p patience; declare -f -- eventually main_pid is_logging "$@" || true)"$'\n'"set -e; ${*@Q}"
  printf 'timeout %d bash -c %q </dev/null 2>&1; echo "@status $?@"\n' $((patience * 3 / 2)) "$script" >&"$keyboard"
  await_text console.txt "$from" '@status [0-9]*@'
  tail -c "+$((from + 1))" console.txt | sed -e '$s/@status [0-9]*@$//' -e '${/^$/d}'
  status=$(tail -n 1 console.txt | sed 's/.*@status \([0-9]*\)@$/\1/')
  return "$status"
}

packed() { gzip -c "$1" | base64; }
fetch_from_pi() { on_pi packed "$1" | base64 -d | gunzip; }

# Gives QEMU an order. The answer lies between its echo and the next prompt.
monitor() {
  local from
  from=$(stat -c %s monitor.txt)
  echo "$1" >&"$orders"
  await_text monitor.txt "$from" '^(qemu) '
  tail -c "+$((from + 1))" monitor.txt | sed -e 1d -e '$d' | tr -d '\r'
}

# set_pins STEP...: each is GPIO=LEVEL on virt, or a pause in seconds.
set_pins() {
  : "${gpio_chip:=$(monitor 'info qom-tree /machine/unattached' | awk '$2 == "(pl061)" {print $1}')}"
  for step; do
    case $step in
      *=*) echo "set_irq_in /machine/unattached$gpio_chip unnamed-gpio-in ${step/=/ }" ;;
      *) sleep "$step" ;;
    esac
  done | socat -t 60 - unix-connect:qtest | awk '$0 != "OK" {print; bad = 1} END {exit bad || !NR}'
}

# plug_stick NAME: the USB stick NAME.img, on virt.
plug_stick() {
  monitor "drive_add 0 if=none,id=$1,format=raw,file=$1.img"
  monitor "device_add usb-storage,id=$1,drive=$1"
}

press() { set_pins "$1=0" 1 "$1=1" 1; }

# trace_spi COMMAND...: prints the writes to the Pi's registers while it runs, which are 5 MB a second.
trace_spi() {
  local from
  from=$(stat -c %s trace)
  monitor 'trace-event memory_region_ops_write on' >/dev/null
  "$@" >&2
  monitor 'trace-event memory_region_ops_write off' >/dev/null
  tail -c "+$((from + 1))" trace
}
