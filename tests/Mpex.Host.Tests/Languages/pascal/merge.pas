{ Merges two scratch files of records through their buffer variables. }
program merge(output);
type
  entry = record key: integer; from: char end;
  tape = file of entry;
var
  a, b, c: tape;
  e: entry;
  n: integer;

procedure fill(var t: tape; step: integer; name: char);
var i: integer;
begin
  rewrite(t);
  for i := 1 to 6 do begin t^.key := i * step; t^.from := name; put(t) end;
  reset(t)
end;

procedure move(var source: tape);
var e: entry;
begin read(source, e); write(c, e) end;

begin
  fill(a, 9, 'x');
  fill(a, 3, 'a'); fill(b, 4, 'b');
  rewrite(c);
  while not eof(a) and not eof(b) do
    if a^.key <= b^.key then move(a) else move(b);
  while not eof(a) do move(a);
  while not eof(b) do move(b);
  reset(c); n := 0;
  while not eof(c) do begin read(c, e); write(e.key:3, e.from); n := n + 1 end;
  writeln;
  writeln(n:1, ' entries')
end.
