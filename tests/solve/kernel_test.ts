/** The kernel's memory. Its algorithms are tested through the LP. */
import { assert, assertEquals, assertThrows } from "@std/assert";
import { messageOf } from "../../lib/model/failure.ts";
import { Kernel } from "../../lib/solver/kernel/kernel.ts";

Deno.test("a kernel is used again once it is given back, and starts from zeros", () => {
  const [first, second] = [Kernel.borrow(), Kernel.borrow()];
  assert(first !== second);
  const address = first.call.zeros(3);
  first.floats(address, 3).fill(7);
  first.giveBack();
  assert(Kernel.borrow() === first);
  assertEquals([first.call.zeros(3), ...first.floats(address, 3)], [address, 0, 0, 0]);
});

Deno.test("what is in a kernel stays when its memory grows, and a large one is not kept", () => {
  const kernel = Kernel.borrow(), before = kernel.put(Int32Array.of(4, 5));
  kernel.call.allocate(2 ** 28);
  const after = kernel.put(Float32Array.of(0.5));
  assertEquals([...kernel.ints(before, 2), ...kernel.floats(after, 1)], [4, 5, 0.5]);
  kernel.giveBack();
  assert(Kernel.borrow() !== kernel);
});

Deno.test("a kernel that can get no more memory says so in the user's words", () => {
  const tooMuch = {
    "one array": (call) => call.zeros(2 ** 28),
    "many arrays": (call) => [1, 2, 3, 4, 5, 6].forEach(() => call.allocate(1e9)),
  };
  for (const [name, ask] of Object.entries(tooMuch)) {
    const error = assertThrows(() => ask(Kernel.borrow().call), Error, undefined, name);
    assertEquals(messageOf(error), "there is not enough memory for this instance", name);
  }
});
