/** A first-come, first-served semaphore, of which one may take several slots at once. */
export class Slots {
  private readonly waiting: { readonly count: number; readonly admit: () => void }[] = [];

  constructor(private free: number) {}

  async hold<Result>(count: number, work: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((admit) => {
      this.waiting.push({ count, admit });
      this.admitWaiting();
    });
    try {
      return await work();
    } finally {
      this.free += count;
      this.admitWaiting();
    }
  }

  private admitWaiting(): void {
    while (this.waiting.length > 0 && this.waiting[0].count <= this.free) {
      const [{ count, admit }] = this.waiting.splice(0, 1);
      this.free -= count;
      admit();
    }
  }
}
