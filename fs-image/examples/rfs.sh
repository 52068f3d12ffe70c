#! joel
# A start-up script's usual RFS volume. Unlike FAT it keeps modes and links, for as long as its disk lives.

hexdump -n 512 /dev/rda | grep -q " 0*[1-9a-f]" && echo "/dev/rda is in use" && exit 1
mkdir /rfs || exit
mkrfs /dev/rda
mount -t rfs /dev/rda /rfs
echo "gain 12" > /rfs/settings.1
chmod 0600 /rfs/settings.1
ln -s settings.1 /rfs/settings
unmount /rfs

mount -t rfs /dev/rda /rfs
ls -l /rfs
cat /rfs/settings
blkstats /dev/rda
unmount /rfs
rmdir /rfs

# Leave the disk blank, as it was.
dd if=/dev/zero of=/dev/rda count=1
