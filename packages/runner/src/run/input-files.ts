export { hashFile, readLimited, whyMissing } from '@raystress/tables';
