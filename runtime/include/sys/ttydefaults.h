#pragma once

#define TTYDEF_IFLAG (BRKINT | ICRNL | IMAXBEL | IXON | IXANY)
#define TTYDEF_OFLAG (OPOST | ONLCR)
#define TTYDEF_CFLAG (CREAD | CS8 | HUPCL)
#define TTYDEF_LFLAG_NOECHO (ICANON | ISIG | IEXTEN)
#define TTYDEF_LFLAG_ECHO (TTYDEF_LFLAG_NOECHO | ECHO | ECHOE | ECHOKE | ECHOCTL)
#define TTYDEF_LFLAG TTYDEF_LFLAG_ECHO
#define TTYDEF_SPEED B9600

#define CTRL(key) ((key) == '?' ? 0x7f : (key) &0x1f)
#define CEOF 0x04
#define CEOL 0xff
#define CERASE 0x7f
#define CWERASE 0x17
#define CKILL 0x15
#define CREPRINT 0x12
#define CERASE2 0x08
#define CINTR 0x03
#define CQUIT 0x1c
#define CSUSP 0x1a
#define CDSUSP 0x19
#define CSTART 0x11
#define CSTOP 0x13
#define CLNEXT 0x16
#define CDISCARD 0x0f
#define CMIN 1
#define CTIME 0
#define CSTATUS 0x14

#ifdef TTYDEFCHARS
static const cc_t ttydefchars[NCCS] = {CEOF,    CEOL,     CEOL,  CERASE, CWERASE, CKILL,          CREPRINT,
                                       CERASE2, CINTR,    CQUIT, CSUSP,  CDSUSP,  CSTART,         CSTOP,
                                       CLNEXT,  CDISCARD, CMIN,  CTIME,  CSTATUS, _POSIX_VDISABLE};
#endif
