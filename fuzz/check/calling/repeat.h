/* A long string that takes little memory, because one block is mapped over and over. */
#ifndef FUZZ_CHECK_CALLING_REPEAT_H
#define FUZZ_CHECK_CALLING_REPEAT_H

#include <stddef.h>
#include <stdint.h>

/* `size` bytes that repeat the block, and then `zeros` more that end at an unreadable page. They
 * cannot be written. There is one such string at a time. */
const uint8_t *repeat_map(const uint8_t *block, size_t block_size, size_t size, size_t zeros);
void repeat_unmap(void);

#endif
