// In the build that checks bounds, a pointer may reach only the block of the arena that it points into. In the others,
// nothing of this is compiled.

export const checksBounds = !ASC_NO_ASSERT;

/** Beyond the largest memory. A loop's last step may lead there, and only an access is a trap. */
const nowhere: usize = 0xc0000000;
const mostBlocks = 1 << 18;
/** The start and the end of each block that is reserved, in order. */
const blocks = memory.data(checksBounds ? 8 * mostBlocks : 8);
let blockCount = 0;

function startOf(block: i32): usize {
  return load<usize>(blocks + 8 * block);
}

function endOf(block: i32): usize {
  return load<usize>(blocks + 8 * block, 4);
}

export function noteBlock(start: usize, end: usize): void {
  assert(blockCount < mostBlocks);
  store<usize>(blocks + 8 * blockCount, start);
  store<usize>(blocks + 8 * blockCount++, end, 4);
}

export function forgetBlocksFrom(address: usize): void {
  while (blockCount > 0 && startOf(blockCount - 1) >= address) blockCount--;
}

function isInBlock(pointer: usize, address: usize, bytes: usize): bool {
  let block = 0;
  for (let beyond = blockCount; beyond - block > 1;) {
    const middle = (block + beyond) >> 1;
    if (startOf(middle) <= pointer) block = middle;
    else beyond = middle;
  }
  return (
    blockCount > 0 &&
    pointer <= endOf(block) &&
    address >= startOf(block) &&
    u64(address) + bytes <= endOf(block)
  );
}

/** The address of `bytes` bytes that lie `offset` bytes after `pointer`. */
export function reach<T>(pointer: T, offset: usize, bytes: usize): usize {
  const address = changetype<usize>(pointer) + offset;
  return !checksBounds || isInBlock(changetype<usize>(pointer), address, bytes) ? address : nowhere;
}
