"""A tiny case for each of the peers' models of ties, travel and limits: its set, its objectives,
their optimum and its tables."""

PLACED = "id,start,end,start place,end place"

RULED = {
    "series": (
        "ties",
        "weight|moves",
        [14, 2],
        {
            "jobs": "id,start,end,same machine,weight,weight:B,current\n"
            "a1,0,2,a,5,7,A\na2,10,12,a,0,,A\nb1,1,3,b,4,,\nb2,20,22,b,0,,\n"
            "c1,11,13,c,2,,\nc2,21,23,c,0,,\nd,30,31,,3,,B\ne1,40,42,e,9,,\ne2,41,43,e,9,,\n",
            "machines": "id\nA\nB\n",
        },
    ),
    "parties-and-blocks": (
        "ties",
        "weight",
        [13.5],
        {
            "jobs": "id,start,end,size,weight,all or none\n"
            "a,0,4,9,5,\nb,1,3,1,2,p\nc,1,3,1,2.5,p\nd,1,3,1,3,p\ne,1,3,1,3,p\nf,2,3,1,4,\n"
            "g,6,7,9,3,\n",
            "machines": "id,count,capacity,blocks\nHall,1,9,Half\nHalf,2,5,\nHut,2,1,\n",
        },
    ),
    "buses": (
        "travel",
        "machines|travel",
        [2, 6],
        {
            "jobs": f"{PLACED}\na,10,20,P,Q\nb,23,30,P,Q\nc,21,30,R,P\nd,40,50,P,R\n",
            "machines": "id,count,start place,end place\nnear,1,P,P\nfar,3,R,R\n",
            "travel": "from,to,time,cost\nP,Q,3,\nQ,R,2,1\nP,R,9,4\n",
        },
    ),
    "tails": (
        "travel",
        "weight",
        [13],
        {
            "jobs": f"{PLACED},weight,size\n"
            "a,0,2,P,Q,5,1\nferry,3,4,Q,R,0,1\nb,5,6,R,P,5,9\nc,2,9,Q,P,3,1\nd,0,1,R,P,8,1\n",
            "machines": "id,capacity,buffer,start place\nbig,9,1,P\nsmall,1,1,Q\nspare,1,1,P\n",
            "travel": "from,to,time\nP,P,0\nQ,Q,0\nR,R,0\n",
        },
    ),
    "crews": (
        "limits",
        "travel",
        [9],
        {
            "jobs": f"{PLACED}\na,0,2,a,a\nb,3,5,b,b\nc,6,8,c,c\nd,9,11,d,d\n",
            "machines": "id,count,max span\ncrew,2,7\n",
            "travel": "from,to,time,cost\na,b,0,4\nb,c,0,1\nc,d,0,5\na,c,0,1\nb,d,0,1\n",
        },
    ),
    "drivers": (
        "limits",
        "machines",
        [4],
        {
            "jobs": "id,start,end\na,0,4\nb,4,8\nc,8,9\nd,20,21\ne,29,31\n",
            "machines": "id,count,max span,max time\ndriver,5,10,6\n",
        },
    ),
    "roster": (
        "limits",
        "time",
        [9],
        {
            "jobs": "id,start,end,needs\na,0,4,\nb,0,4,\nc,5,8,x\nd,5,8,x\ne,9,10,\n",
            "machines": "id,tags,max time,max jobs\nA,x,6,\nB,x,9,1\nC,,2,\n",
        },
    ),
    "gates": (
        "limits",
        "balance",
        [7],
        {
            "jobs": "id,start,end,needs\na,0,5,x\nb,5,7,x\nc,7,10,\nd,10,12,\n",
            "machines": "id,tags\nA,x\nB,\n",
        },
    ),
}
