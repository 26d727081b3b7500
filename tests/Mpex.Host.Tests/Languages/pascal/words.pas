{ Writes a scratch text file, then reads it back as characters and as numbers. }
program words(output);
var
  f: text;
  c: char;
  lines, count, i, n: integer;
  inside: boolean;
  x: real;
begin
  rewrite(f);
  writeln(f, 'stock of ', 3:1, ' items');
  writeln(f);
  for i := 1 to 3 do writeln(f, i * i - 5:6, i * 1.25:8:2, ' each');
  writeln(f, 'the end');

  reset(f); lines := 0; count := 0;
  while not eof(f) do
  begin
    inside := false;
    while not eoln(f) do
    begin
      read(f, c);
      if (c <> ' ') and not inside then count := count + 1;
      inside := c <> ' '
    end;
    readln(f); lines := lines + 1
  end;
  writeln(lines:1, ' lines, ', count:1, ' words');

  reset(f); readln(f);
  for i := 1 to 3 do
  begin
    readln(f, n, x);
    writeln(n:3, n * x:8:2)
  end;
  writeln('next: ', f^, '|', 'cut short':3, '|', 'wide':6, '|')
end.
