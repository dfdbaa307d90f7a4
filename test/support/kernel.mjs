// Mocha loads this first, so that code run from source has the kernel that the build puts into a bundle.
import { assembleKernel } from '../../scripts/kernel.mjs';

globalThis.VITERBI_KERNEL = await assembleKernel();
