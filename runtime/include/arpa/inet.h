#ifndef _ARPA_INET_H_
#define _ARPA_INET_H_

#include <sys/types.h>

#define htonl(value) __htonl(value)
#define htons(value) __htons(value)
#define ntohl(value) __ntohl(value)
#define ntohs(value) __ntohs(value)

#endif
