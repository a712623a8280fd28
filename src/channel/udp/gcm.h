/* Debian's libsrtp takes AES-GCM from NSS, which allocates five times for each packet. */
#ifndef PLENUM_CHANNEL_UDP_GCM_H
#define PLENUM_CHANNEL_UDP_GCM_H

/* Gives libsrtp OpenSSL's AES-128-GCM instead. libsrtp first tries it on its own test vectors, and
 * keeps what it has unless those pass. */
void gcm_use_openssl(void);

#endif
