program turbo;
// What textbooks borrow from Turbo Pascal, and 64-bit integers.
type point = record x, y: integer end;
     day = (mon, tue, wed);
const names: array [day] of string[9] = ('Monday', 'Tuesday', 'Wednesday');
      grid: array [1..2, 1..2] of integer = ((1, 2), (3, 4));
      origin: point = (x: 3; y: -4);
      vowels: set of char = ['a', 'e', 'i', 'o', 'u'];
      rate: double = 2;
      billions = 5000000000;
var s, t: string; i: longint; n, code: integer; big: int64; c: char; d: day; x: double; f: text;

function factorial(n: longint): int64;
begin
  if n < 2 then exit(1);
  factorial := n * factorial(n - 1)
end;

function reversed(s: string): string;
var i: integer;
begin
  reversed := '';
  for i := length(s) downto 1 do reversed := reversed + s[i]
end;

begin
  big := factorial(20);
  writeln(big:1, ' ', big div billions:1, ' ', big mod 1000003:1, ' ', abs(-big) - 1:22, ' ', big / 1e15:1:1);
  if odd(succ(big)) and (big > maxint) then writeln(sqr(big div 1000000000):1);
  s := concat('Hello', ', ', 'world');
  writeln(reversed(s), ' ', upcase(s), ' ', pos('wor', s):1, ' [', copy(s, 8, 99), '][', copy(s, 20, 2), ']');
  delete(s, 6, 100); insert('!', s, 1); c := upcase(s[3]); inc(c, 2); writeln(s, c, lowercase(s));
  n := 0;
  for i := 1 to length(s) do
  begin
    if s[i] in vowels then continue;
    case i of
      1: dec(n);
      5: break
    else inc(n, i)
    end
  end;
  str(n, t); str(pi:7:3, s); writeln(t, s, frac(-2.75):6:2, int(rate * 1.8):4:1);
  val('12x', n, code); write(code:1); val('2.5e1', x, code); writeln(x:5:1, code:2);
  for d := low(day) to high(names) do write(names[d]:10);
  writeln(grid[2, 1] * origin.y:4);
  assign(f, 'my_data.txt'); rewrite(f); writeln(f, big:1, ' seven'); close(f);
  append(f); writeln(f, 'eight'); close(f);
  reset(f); readln(f, big, s); readln(f, t); close(f); writeln(big:1, s, t);
  randomize;
  repeat n := random(6) until (n = 5) and (random < 0.5);
  exit;
  writeln('not reached')
end.
