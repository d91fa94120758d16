/** Version 1.6, which has types of its own, crashes Node 20. */
declare module "fs-native-extensions" {
  const locks: {
    tryLock(descriptor: number, options?: { shared?: boolean }): boolean;
    unlock(descriptor: number): void;
  };
  export default locks;
}
