#! joel
# Format the RAM disk as FAT, store a file under a long name, and find it again on a read-only mount.

hexdump -n 512 /dev/rda | grep -q " 0*[1-9a-f]" && echo "/dev/rda is in use" && exit 1
mkdir /fat || exit
mkdos -V LOGS /dev/rda
mount -t dosfs /dev/rda /fat
cp /etc/motd "/fat/Message of the day.txt"
df -h
unmount /fat

hexdump -C -n 64 /dev/rda
mount -t dosfs -r /dev/rda /fat
ls -l /fat
unmount /fat
rmdir /fat

# Leave the disk blank, as it was.
dd if=/dev/zero of=/dev/rda count=1
