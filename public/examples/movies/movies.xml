<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE movieInfo SYSTEM "movies.dtd">
<movieInfo>
  <movie format="mono">
    <title>Stagecoach</title>
    <year>1939</year>
    <descr>Nine strangers share a coach across the Wild West.</descr>
    <character role="hero" star="a1">Ringo Kid</character>
    <character role="hero" star="a2">Dallas</character>
    <character role="villain" star="a3">Luke Plummer</character>
  </movie>
  <movie format="mono">
    <title>My Darling Clementine</title>
    <year>1946</year>
    <descr>A drover takes the marshal's badge in the roughest town of the Wild West.</descr>
    <character role="hero" star="a4">Wyatt Earp</character>
    <character role="sidekick" star="a5">Doc Holliday</character>
    <character role="villain" star="a6">Old Man Clanton</character>
  </movie>
  <movie format="mono">
    <title>High Noon</title>
    <year>1952</year>
    <descr>A Wild West marshal asks his town for help, and <em>nobody</em> comes.</descr>
    <character role="hero" star="a7">Will Kane</character>
    <character role="sidekick" star="a8">Amy Fowler</character>
    <character role="villain" star="a9">Frank Miller</character>
  </movie>
  <movie>
    <title>Rear Window</title>
    <year>1954</year>
    <descr>A photographer with a broken leg suspects a neighbour of murder.</descr>
    <character role="hero" star="a10">L. B. Jefferies</character>
    <character role="sidekick" star="a8">Lisa Fremont</character>
    <character role="villain" star="a11">Lars Thorwald</character>
  </movie>
  <movie format="mono">
    <title>12 Angry Men</title>
    <year>1957</year>
    <descr>One juror has a doubt, and eleven want to go home.</descr>
    <character role="hero" star="a4">Juror 8</character>
    <character role="villain" star="a12">Juror 3</character>
  </movie>
  <movie>
    <title>Rio Bravo</title>
    <year>1959</year>
    <descr>A Wild West sheriff holds a killer in jail with a drunk and an old man.</descr>
    <character role="hero" star="a1">John T. Chance</character>
    <character role="sidekick" star="a13">Dude</character>
    <character role="sidekick" star="a6">Stumpy</character>
  </movie>
  <movie>
    <title>Once Upon a Time in the West</title>
    <year>1968</year>
    <descr>The railway reaches the Wild West, with a hired killer ahead of it.</descr>
    <character role="hero" star="a14">Harmonica</character>
    <character role="hero" star="a15">Jill McBain</character>
    <character role="villain" star="a4">Frank</character>
  </movie>
  <movie>
    <title>Butch Cassidy and the Sundance Kid</title>
    <year>1969</year>
    <descr>Two train robbers outlive the Wild West and try Bolivia.</descr>
    <character role="hero" star="a16">Butch Cassidy</character>
    <character role="hero" star="a17">The Sundance Kid</character>
  </movie>
  <movie>
    <title>The Sting</title>
    <year>1973</year>
    <descr>Two swindlers build a <em>whole</em> betting shop to cheat one man.</descr>
    <character role="hero" star="a16">Henry Gondorff</character>
    <character role="hero" star="a17">Johnny Hooker</character>
    <character role="villain" star="a18">Doyle Lonnegan</character>
  </movie>
  <actor id="a1"><name>John Wayne</name></actor>
  <actor id="a2"><name>Claire Trevor</name></actor>
  <actor id="a3"><name>Tom Tyler</name></actor>
  <actor id="a4"><name>Henry Fonda</name></actor>
  <actor id="a5"><name>Victor Mature</name></actor>
  <actor id="a6"><name>Walter Brennan</name></actor>
  <actor id="a7"><name>Gary Cooper</name></actor>
  <actor id="a8"><name>Grace Kelly</name></actor>
  <actor id="a9"><name>Ian MacDonald</name></actor>
  <actor id="a10"><name>James Stewart</name></actor>
  <actor id="a11"><name>Raymond Burr</name></actor>
  <actor id="a12"><name>Lee J. Cobb</name></actor>
  <actor id="a13"><name>Dean Martin</name></actor>
  <actor id="a14"><name>Charles Bronson</name></actor>
  <actor id="a15"><name>Claudia Cardinale</name></actor>
  <actor id="a16"><name>Paul Newman</name></actor>
  <actor id="a17"><name>Robert Redford</name></actor>
  <actor id="a18"><name>Robert Shaw</name></actor>
</movieInfo>
