# make CC="virtems cc" builds it for virtems, and make CC=arm-rtems7-gcc with your BSP's flags for a board.
CFLAGS += -O2 -g -Wall -Wextra -Werror

logger.exe: init.o logger.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

init.o logger.o: logger.h
